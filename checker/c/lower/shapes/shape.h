/* Shapes say how a C object is written as a value of the core language.
 *
 * - A struct is a record. With a union and a tag it has one constructor for each tag instead.
 * - A pointer is `NULL | box(T)`, unless `yields` gives it an extent: then it is a sequence.
 * - A `float` or a `double` is its key, and a union with no tag is the member that fills it.
 * - A link back, such as `prev`, is a Boolean: see machine/links.h.
 * - A string is the sequence of its characters and its terminator.
 * - The `origin` of a data type or an integer type is its Shape, of a constructor of a struct its
 *   Variant, and of a field of a struct its Member.
 */
#ifndef GAMUT_C_LOWER_SHAPE_H
#define GAMUT_C_LOWER_SHAPE_H

#include "c/lower/lowering.h"

/* The largest object that is seen as one of another type. */
enum { MAX_REINTERPRETED_BYTES = 256 };

typedef struct Shape Shape;

/* How many elements of an array count. */
typedef struct Extent {
    Node *count;   /* NULL for a string */
    bool is_local; /* it needs only NODE_SELF, and nothing else of the spec's scope */
} Extent;

/* An extent holds for a member in every struct that has it, or for every element of one type. */
typedef struct SharedExtent {
    const void *subject; /* the Member or the CType */
    const CType *owner;  /* the struct, or the element's type */
    const Extent *extent;
} SharedExtent;

/* What a spec's `ignores` and `yields` say about members and elements. Equal layouts have equal
 * addresses. */
typedef struct Layout {
    Members ignored;
    VECTOR(SharedExtent) extents;
    Map shapes; /* CType -> Shape */
} Layout;

typedef enum ShapeKind {
    SHAPE_SCALAR,
    SHAPE_RECORD,
    SHAPE_POINTER, /* to one object or none */
    SHAPE_ARRAY,   /* an array in place */
    SHAPE_SPAN,    /* a pointer to the first of several objects */
    SHAPE_LINK,    /* a member that points back to the owner of its struct */
    SHAPE_OMITTED, /* no part of the value; it has no `type` */
} ShapeKind;

/* One constructor of a struct. */
typedef struct Variant {
    Constructor *constructor;
    Field **fields; /* by member; NULL where there is none. The union's is that of `choice`. */
    bool has_tag;   /* the constructor stands for `tag`, so the tag has no field */
    Wide tag;
    Member *choice;      /* the member of the union that counts, or NULL */
    Shape *choice_shape; /* its shape */
} Variant;

struct Shape {
    ShapeKind kind;
    CType *ctype;
    Type *type;
    Shape *element;       /* of an array or a span; what a pointer points to */
    const Extent *extent; /* of a span, or of an array that does not count in full */
    Constructor *null, *box;
    Shape **members; /* of a record, by member */
    VECTOR(Variant *) variants;
    Member *tag, *alternatives; /* of a tagged union: the tag and the union; else NULL */
    Member *filling;            /* of a union with no tag: the member that stands for its bytes */
    const char *omission;       /* SHAPE_OMITTED: a noun phrase, or NULL if it is meant to be so */
    bool is_left_out;           /* SHAPE_OMITTED: `ignores` names it, or it is drawn from */
    Function *validity;         /* of a recursive type, once asked for */
};

bool members_contain(Members members, const Member *member);

/* The layout that is equal to `wanted`. */
Layout *layout_intern(Lowering *lowering, const Layout *wanted);

/* Whether `layout` makes any difference to `type`. */
bool layout_affects(Lowering *lowering, const Layout *layout, const CType *type);

Shape *shape_of(Lowering *lowering, Layout *layout, CType *type);

/* The extent that a Member has, or a CType as an element; else NULL. */
const Extent *layout_extent(const Layout *layout, const void *subject);

/* The shape of `type` as an element of an array. */
Shape *element_shape(Lowering *lowering, Layout *layout, CType *type);

/* The shape of a pointer or an array with an extent. */
Shape *shape_with_extent(Lowering *lowering, Layout *layout, CType *type, const Extent *extent);

/* The shape's type, under the name `spelling` if it is an integer. */
Type *shape_type_named(Lowering *lowering, Shape *shape, const char *spelling);

static inline bool is_string_shape(const Shape *shape)
{
    return shape && shape->extent && !shape->extent->count;
}

static inline bool is_float_shape(const Shape *shape)
{
    return shape && shape->kind == SHAPE_SCALAR && ctype_is_float(shape->ctype);
}

/* Whether the shape is that of a source or a stream. `member` has it, or is NULL. */
static inline bool stands_for_source(const Shape *shape, const Member *member)
{
    const CType *type = shape->ctype;
    return shape->kind == SHAPE_OMITTED &&
           ((member && member->is_source) ||
            (!shape->is_left_out && type->kind == CTYPE_POINTER && type->target->is_source));
}

/* The shapes of `shape` and of all its parts. */
typedef VECTOR(Shape *) Shapes;
Shapes shape_parts(Arena *arena, Shape *shape);

/* What keeps `shape` from describing the whole of an object, as a noun phrase, or NULL. */
const char *shape_obstacle(Arena *arena, Shape *shape);

/* The member that has the first such obstacle, or NULL. */
const Member *shape_obstacle_member(Arena *arena, Shape *shape);

/* The shape of one of the arguments or parts of a spec. */
const Shape *binding_shape(const Spec *spec, const Binding *binding);

#endif
