/**
 * Internal. The files that {@code analyze} and {@code export} write: one class for each format. {@code Staging} hands
 * out a {@code ResultFolder}, and moves its files into place once they are whole.
 */
package org.skua.internal.host.output;
