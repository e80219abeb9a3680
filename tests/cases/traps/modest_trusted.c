// expect: not incomplete. A trusted `covers` does not say what else the source gives.
/* @coverage trusted; covers result == 0; */
int digit(void);

/* @coverage covers result == 0 || result == 1; */
int modest_trusted(void)
{
    return digit();
}
