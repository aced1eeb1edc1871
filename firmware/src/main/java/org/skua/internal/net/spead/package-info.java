/** Internal. SPEAD-64-48 over UDP: one heap for each product, sent and put together again. */
package org.skua.internal.net.spead;
