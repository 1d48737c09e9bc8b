//! Fields for lv2-sdk plugins that have latency.
