// expect: incomplete. What is missing is best told by `n + result`, which overflows there.
/* @coverage requires n >= 0 && n <= 1; covers result >= 2147483647 - n; */
int description_would_overflow(int n)
{
    return 2147483647 - n;
}
