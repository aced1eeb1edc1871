/**
 * Internal. Every setting is declared once, in {@link org.skua.internal.settings.Keys}. The TOML file, {@code --set},
 * KATCP, the page and the reference all work from that declaration.
 */
package org.skua.internal.settings;
