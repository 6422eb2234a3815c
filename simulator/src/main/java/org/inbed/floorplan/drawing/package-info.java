/** Reads DXF and GeoJSON files into lines on layers, in the drawing's own unit. */
@NullMarked
package org.inbed.floorplan.drawing;

import org.jspecify.annotations.NullMarked;
