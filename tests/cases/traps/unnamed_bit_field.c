// expect: complete. An initializer skips a bit-field that has no name.
struct packed {
    unsigned low : 4, : 4, high : 4;
};

/* @coverage exactly result == 2; */
unsigned unnamed_bit_field(void)
{
    struct packed packed = {1, 2};
    return packed.high;
}
