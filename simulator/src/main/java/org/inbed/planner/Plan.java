package org.inbed.planner;

import java.util.List;
import org.inbed.coverage.Coverage;
import org.inbed.report.Report.WeakSpot;
import org.inbed.ward.Ward;

/** A ward with its relays placed. No layout on the same sites needs fewer than the bound. */
public record Plan(
    Ward ward,
    int kept,
    int sites,
    int lowerBound,
    Coverage coverage,
    List<WeakSpot> weakSpots,
    List<String> notes) {}
