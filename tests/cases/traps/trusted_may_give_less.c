// expect: not complete. A trusted `only` is no `covers`.
/* @coverage trusted; covers result == 0; only result == 0 || result == 1; */
int bit(void);

/* @coverage covers result == 0 || result == 1; */
int trusted_may_give_less(void)
{
    return bit();
}
