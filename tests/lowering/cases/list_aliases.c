/* While a list that a loop appends to is empty, its tail pointer is an alias of its head. Each
 * clause here would be proved if that alias, or the time at which a copy is taken, were lost. */
#include <gamut.h>
#include <stdlib.h>
#include <string.h>

struct node {
    int val;
    struct node *next;
};
struct q {
    struct node *head;
    struct node **tail;
};
#define NEW struct node *n = gamut_alloc(s, sizeof *n)

/* @coverage only result == NULL || result->val == 0; */
struct node *dummy_changed_in_loop_refused(gamut_source *s)
{
    struct node d = {0, 0}, *t = &d;
    while (gamut_bool(s)) {
        NEW;
        d.val = 7;
        n->val = t->val;
        t->next = n;
        t = n;
    }
    return d.next;
}

/* @coverage only result == 0; */
int dummy_changed_after_loop_refused(gamut_source *s)
{
    struct node d = {0, 0}, *t = &d;
    while (gamut_bool(s)) {
        NEW;
        t->next = n;
        t = n;
    }
    d.val = 5;
    return t->val;
}

/* @coverage only result == NULL; */
struct node *head_reset_then_appended_refused(gamut_source *s)
{
    struct node *h = 0, **t = &h;
    while (gamut_bool(s)) {
        NEW;
        *t = n;
        t = &n->next;
    }
    h = 0;
    NEW;
    *t = n;
    return h;
}

/* @coverage only result == 0; */
int head_set_then_link_read_refused(gamut_source *s)
{
    struct node *h = 0, **t = &h;
    while (gamut_bool(s)) {
        NEW;
        *t = n;
        t = &n->next;
    }
    NEW;
    h = n;
    return *t != 0;
}

/* @coverage only result == 0; */
int first_link_reset_then_appended_refused(gamut_source *s)
{
    struct node *h = gamut_alloc(s, sizeof *h), *t = h;
    while (gamut_bool(s)) {
        NEW;
        t->next = n;
        t = n;
    }
    h->next = 0;
    NEW;
    t->next = n;
    return h->next != 0;
}

/* @coverage covers result == 2; */
int head_reset_in_loop_refused(gamut_source *s)
{
    struct node *h = 0, **t = &h;
    int k = 0;
    while (gamut_bool(s)) {
        NEW;
        n->val = 2;
        h = 0;
        *t = n;
        t = &n->next;
        k = 1;
    }
    return h ? h->val : 0;
}

/* @coverage only result == 0; */
int queue_copied_before_append_refused(gamut_source *s)
{
    struct q q = {0, &q.head};
    while (gamut_bool(s)) {
        NEW;
        *q.tail = n;
        q.tail = &n->next;
    }
    struct q old = q;
    NEW;
    *q.tail = n;
    return old.head == 0;
}

/* @coverage only result == 0; */
int dummy_copied_before_append_refused(gamut_source *s)
{
    struct node d = {0, 0}, *t = &d;
    while (gamut_bool(s)) {
        NEW;
        t->next = n;
        t = n;
    }
    struct node copy = d;
    NEW;
    t->next = n;
    return copy.next == 0;
}

/* @coverage only result == 0; */
int cell_copied_before_append_refused(gamut_source *s)
{
    struct node *h = 0, *t = 0;
    while (gamut_bool(s)) {
        NEW;
        if (!h)
            h = n;
        else
            t->next = n;
        t = n;
    }
    if (!h)
        return 0;
    struct node copy = *h;
    NEW;
    t->next = n;
    return copy.next == 0;
}

/* @coverage only result == 0; */
int head_copied_as_bytes_refused(gamut_source *s)
{
    struct node *h = 0, **t = &h;
    struct node *arr[2] = {0, 0};
    while (gamut_bool(s)) {
        NEW;
        *t = n;
        t = &n->next;
    }
    memcpy(arr, &h, sizeof h);
    NEW;
    *t = n;
    return arr[0] == 0;
}

/* @coverage only result == NULL; */
struct node *head_reset_after_two_loops_refused(gamut_source *s)
{
    struct node *h = 0, **t = &h;
    while (gamut_bool(s)) {
        NEW;
        *t = n;
        t = &n->next;
    }
    while (gamut_bool(s)) {
        NEW;
        *t = n;
        t = &n->next;
    }
    h = 0;
    NEW;
    *t = n;
    return h;
}
