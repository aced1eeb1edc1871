/** Internal. The host tools' entry point, and one class for each of their commands. */
package org.skua.internal.host.cli;
