/** Lays out the files that go into the tarball and the Debian packages. Used only by the build. */
@NullMarked
package org.inbed.packaging;

import org.jspecify.annotations.NullMarked;
