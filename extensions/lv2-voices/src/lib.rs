//! Voice allocation, MPE and RPN for lv2-sdk instruments.
