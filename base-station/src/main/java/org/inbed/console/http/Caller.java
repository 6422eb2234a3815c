package org.inbed.console.http;

import org.inbed.store.UserRole;
import org.jspecify.annotations.Nullable;

/**
 * Who is asking.
 *
 * @param name as the log shows it
 * @param csrfToken what a browser must repeat in each change; null for an API token
 */
public record Caller(String name, UserRole role, @Nullable String csrfToken) {}
