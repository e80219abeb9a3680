/* Links back into a value, such as `prev` and `parent`.
 *
 *     struct node { int value; struct node *prev, *next; };
 *
 * A term is a tree, so it has a Boolean for such a member: whether it leads to the node's owner.
 * That is the node which has the pointer to this one as a member. Any other node has an anchor for
 * its owner, which is NULL unless those who make and use the term agree on another pointer:
 *
 *     for (before = NULL; head; before = head, head = head->next)      `before` anchors `head`
 *
 * A link that leads elsewhere is a TARGET_STRAY. Only a spec's own variables have one, since a
 * value with such a link cannot be frozen. A member is taken for a link once a clause compares it
 * with an address.
 */
#ifndef GAMUT_C_LOWER_LINKS_H
#define GAMUT_C_LOWER_LINKS_H

#include "c/lower/machine/machine.h"

/* The link of the struct that a shape is or points to, or NULL. */
Member *shape_link(const Shape *shape);

/* Whether the member of a struct with a link is a pointer to a node that the struct owns. */
bool is_owning(const Shape *record, const Member *member);

/* Learns of a link from two objects whose addresses are compared. */
void note_compared(Machine *machine, const Target *a, const Target *b);

/* An anchor of which nothing is known. A NULL for an anchor is the null pointer. */
const Value *anchor_unknown(Machine *machine, CType *type);

/* Gives an anchor to the nodes that `pointer` has just been thawed into. */
void set_anchor(const Value *pointer, const Value *anchor);

/* The link of a thawed node, and the Boolean for any link. `*fits` says where there is one. */
const Value *link_value(Machine *machine, CType *type, Term *is_linked, const Value *anchor);
Term *link_term(Machine *machine, const Value *link, const Value *anchor, Term **fits);

/* Whether the node is null, or plainly has a term under this anchor as far as its link goes. */
bool is_anchored(Machine *machine, const Value *pointer, const Shape *shape, const Value *anchor);

#endif
