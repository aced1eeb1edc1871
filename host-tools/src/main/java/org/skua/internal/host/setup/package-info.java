/** Internal. What {@code skua setup} finds on a Red Pitaya, and what it changes there. */
package org.skua.internal.host.setup;
