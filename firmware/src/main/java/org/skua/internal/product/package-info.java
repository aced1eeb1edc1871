/** Internal. The product that leaves the instrument: how it is gathered from the detector, and its encoding. */
package org.skua.internal.product;
