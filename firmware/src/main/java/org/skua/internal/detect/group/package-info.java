/**
 * The fourth stage: gathers tracks into one group for each transient, pools each group's cells for the judge, and says
 * when an event is counted and when it closes.
 */
package org.skua.internal.detect.group;
