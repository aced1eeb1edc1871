/** The last stage: gives each cell of the frame that leaves the history its final flag. */
package org.skua.internal.detect.flag;
