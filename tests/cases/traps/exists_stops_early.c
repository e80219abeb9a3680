// expect: not complete. The spec names 0 and 1, though a later index would divide by zero.
/* @coverage covers result == 5 || ((result == 0 || result == 1) && exists(i, 0, 3, 2 / (2 - i) == 1)); */
int exists_stops_early(void)
{
    return 5;
}
