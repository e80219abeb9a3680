// expect: complete. The length and the values fix the links back.
#include <gamut.h>

struct node {
    int value;
    struct node *prev, *next;
};

/* The length of the list, or -1 if a link back is wrong. */
static int linked_length(const struct node *head)
{
    int length = 0;
    for (const struct node *before = NULL; head; before = head, head = head->next, length++)
        if (head->prev != before)
            return -1;
    return length;
}

static struct node *prepend(gamut_source *src, struct node *head)
{
    struct node *node = gamut_alloc(src, sizeof *node);
    *node = (struct node){gamut_int(src), NULL, head};
    if (head)
        head->prev = node;
    return node;
}

static struct node *prepend_all(gamut_source *src, int count)
{
    struct node *head = NULL;
    while (count-- > 0)
        head = prepend(src, head);
    return head;
}

/* @coverage requires most >= 0; covers linked_length(result) >= 0 && linked_length(result) <= most; */
struct node *prepended(gamut_source *src, int most) { return prepend_all(src, gamut_range(src, 0, most)); }
