/** Internal. Streams of samples, as recordings and scenes give them and simulated fabrics take them. */
package org.skua.internal.signal;
