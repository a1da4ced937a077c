package dev.shipcast.connectors.internal.text;

/** The order of the numbers in a date such as 01/02/03. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
