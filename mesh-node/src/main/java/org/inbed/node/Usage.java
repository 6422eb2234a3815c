package org.inbed.node;

/** How full one queue or table is. */
public record Usage(String name, int size, int limit) {}
