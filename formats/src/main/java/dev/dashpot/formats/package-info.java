/** The formats that need large libraries. The readers find them as services. Not API. */
package dev.dashpot.formats;
