/** Internal. The {@code sim} fabric: the contract honoured in Java, over any stream of samples. */
package org.skua.internal.fabric.sim;
