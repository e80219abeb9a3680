// expect: not sound. A trusted `covers` is no `only`.
/* @coverage trusted; covers result == 0 || result == 1; */
int bit(void);

/* @coverage exactly result == 0 || result == 1; */
int trusted_may_give_more(void)
{
    return bit();
}
