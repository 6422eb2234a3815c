/** The root of the tree: it takes in what the mesh carries, and sends receipts and orders back. */
@NullMarked
package org.inbed.root;

import org.jspecify.annotations.NullMarked;
