// expect: not complete. A local of the loop's body does not keep its value.
/* @coverage covers result == 5; */
int stale_between_passes(void)
{
    for (int i = 0;; i++) {
        int kept;
        if (i == 1)
            return kept;
        kept = 5;
    }
}
