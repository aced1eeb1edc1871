/** Internal. The files that {@code analyze} and {@code export} write: one class a format. */
package org.skua.internal.host.output;
