/* A rule that sets a member which the code leaves out. */
#include <string.h>

#include "repair/c/proposals.h"
#include "repair/c/ranges.h"

/* Whether no later statement of the block sets a member of the same struct. */
static bool sets_last_member(const Page *page, const Piece *statement)
{
    const char *record = page_text(page, piece_child(piece_child(statement, 0), 0));
    EACH(later, statement->parent->children) {
        const Piece *target = piece_is_operator(*later, "=") ? piece_child(*later, 0) : NULL;
        if (target && target->start > statement->start && target->kind == PIECE_MEMBER &&
            target->children.count && string_equal(page_text(page, piece_child(target, 0)), record))
            return false;
    }
    return true;
}

/* It goes on a line of its own if the last one has that, or if it does not fit beside that one. */
static void add_initializer(const Page *page, const Piece *list, const char *text, Change *change)
{
    size_t end = piece_last_child(list)->end, line = page_line_start(page, end);
    const char *gap = " ";
    if (line > list->start && page_line_start(page, list->end) > line)
        gap = string_format(page->arena, "%s%s", page->style.line_end, page_indent(page, end));
    else if (end - line + strlen(text) + strlen(", };") > page->style.width)
        gap = string_format(page->arena, "%s%s%s", page->style.line_end, page_indent(page, end),
                            line > list->start ? "" : page->style.indent);
    PUSH(page->arena, *change, (Edit){end, end, string_format(page->arena, ",%s%s", gap, text)});
}

/* The statement of the block that first reads the member, or NULL. */
static Piece *first_reader(const Page *page, const Piece *block, const char *member)
{
    EACH(statement, block->children) {
        Pieces pieces = piece_all(page->arena, *statement);
        EACH(piece, pieces)
            if ((*piece)->kind == PIECE_MEMBER && string_equal((*piece)->name, member))
                return *statement;
    }
    return NULL;
}

/* Where a struct is being filled: by a list of initializers, or by statements. */
typedef struct Filling {
    Piece *list;        /* or NULL */
    Piece *statement;   /* that has the list, or that a new one goes after */
    const char *record; /* with statements: `node->` */
    TypedNames members;
} Filling;

/* The new statement goes before the first that reads the member. */
static void set_member(Proposer *proposer, Filling filling, const TypedName *member, Range range)
{
    const Page *page = proposer->page;
    Piece *statement = filling.statement;
    Desk desk = desk_at(page, statement);
    Phrase value = draw_in_range(&desk, range, member->type);
    if (filling.list) {
        if (piece_count_draws(page, statement) > 0)
            value = desk_declare(&desk, member->name, value, member->type);
        insert_before(page, statement, *desk.before, desk.change);
        add_initializer(page, filling.list,
                        string_format(page->arena, ".%s = %s", member->name, value.text),
                        desk.change);
    } else {
        const Piece *reader = first_reader(page, statement->parent, member->name);
        lines_add(
            page, desk.before,
            string_format(page->arena, "%s%s = %s;", filling.record, member->name, value.text));
        (reader ? insert_before : insert_after)(page, reader ? reader : statement, *desk.before,
                                                desk.change);
    }
    propose_change(proposer, RANK_OVERSIGHT, *desk.change);
}

static void add_value(const Page *page, Ranges *values, Phrase value, unsigned doubt)
{
    if (value.text)
        PUSH(page->arena, *values, (Range){.low = value, .high = value, .doubt = doubt});
}

/* What the spec's predicates assign to a variable of this name, or NULL. */
static const Piece *assigned_in_spec(const Page *page, const char *name)
{
    EACH(definition, page->outline.definitions) {
        Pieces pieces = piece_all(page->arena, *definition);
        EACH(piece, pieces)
            if (piece_is_operator(*piece, "=") && string_equal(piece_child(*piece, 0)->name, name))
                return piece_last_child(*piece);
    }
    return NULL;
}

/* Where the spec goes on with `fits(span->next, span->start + span->length, end)`, the generator
 * does with `spans(src, span->start + span->length, end)`. With no such `call`, the spec is taken
 * to go on in a loop, by assignments to variables that are named as the parameters are. */
static Phrase mirrored_call(const Page *page, const Piece *call, const Piece *at)
{
    const Piece *generator = page->outline.generator, *source = source_parameter(page);
    Strings arguments = {0};
    size_t next = 2;
    for (size_t i = 0; i + 1 < generator->children.count; i++) {
        const Piece *parameter = piece_child(generator, i);
        const Piece *given = parameter == source ? NULL
                             : call              ? piece_child(call, next++)
                                                 : assigned_in_spec(page, parameter->name);
        PUSH(page->arena, arguments, given ? spec_phrase(page, given, at).text : parameter->name);
        if (!arguments.items[i])
            return (Phrase){0};
    }
    return phrase_atom(string_format(page->arena, "%s(%s)", generator->name,
                                     string_join(page->arena, arguments, ", ")),
                       generator->type);
}

/* For a link: the recursion that the spec suggests, and the generator's other recursive calls. */
static Ranges likely_links(const Page *page, Destination destination)
{
    enum { FOR_COPY = 2 };
    Ranges values = {0};
    EACH(definition, page->outline.definitions) {
        Pieces pieces = piece_all(page->arena, *definition);
        EACH(call, pieces)
            if ((*call)->kind == PIECE_CALL && (*call)->children.count > 1 &&
                strings_contain(destination.names, piece_subject(piece_child(*call, 1))))
                add_value(page, &values, mirrored_call(page, *call, destination.at), 0);
    }
    Pieces pieces = piece_all(page->arena, page->root);
    EACH(call, pieces)
        if ((*call)->kind == PIECE_CALL && string_equal((*call)->name, page->spec->name))
            add_value(page, &values, phrase_of_piece(page, *call), FOR_COPY);
    add_value(page, &values, mirrored_call(page, NULL, destination.at), FOR_COPY);
    return values;
}

/* The draws that the last few members of the same type have got. */
static void add_neighbours(const Page *page, Ranges *values, Destination destination)
{
    enum { FOR_COPY = 3, MOST_COPIES = 2 };
    Pieces places = places_set_before(page, destination.at);
    unsigned copies = 0;
    EACH(place, places) {
        const Piece *store = (*place)->parent;
        if ((*place)->kind == PIECE_MEMBER && destination.type.is_integer &&
            string_equal((*place)->type.name, destination.type.name) &&
            piece_is_operator(store, "=") && piece_count_draws(page, store) && copies < MOST_COPIES)
            add_value(page, values, phrase_of_piece(page, piece_last_child(store)),
                      FOR_COPY + copies++);
    }
}

/* A variable that nothing reads, or that has the member's name, comes before any new draw. */
static Ranges likely_values(const Proposer *proposer, Destination destination)
{
    const Page *page = proposer->page;
    Ranges values = {0};
    Pieces variables = variables_in_scope(page, destination.at);
    EACH(variable, variables) {
        PieceType type = (*variable)->type;
        if ((!is_read(page, *variable) || strings_contain(destination.names, (*variable)->name)) &&
            (type.is_integer ? destination.type.is_integer
                             : string_equal(type.name, destination.type.name)))
            add_value(page, &values, phrase_atom((*variable)->name, type), 0);
    }
    add_neighbours(page, &values, destination);
    Ranges more = !can_draw(page)               ? (Ranges){0}
                  : destination.type.is_integer ? likely_ranges(page, proposer->clues, destination)
                  : strchr(destination.type.name, '*') && page->root == page->outline.generator
                      ? likely_links(page, destination)
                      : (Ranges){0};
    EACH(range, more)
        PUSH(page->arena, values, *range);
    return values;
}

static void add_members(Proposer *proposer, Filling filling)
{
    enum { MOST_MEMBERS = 4 };
    const Page *page = proposer->page;
    const Piece *statement = filling.statement, *block = statement->parent;
    size_t added = 0;
    EACH(member, filling.members) {
        if (sets_member(page, statement, member->name) ||
            (strings_contain(proposer->clues->innocent, member->name) &&
             filling.members.count > 2 * MOST_MEMBERS) ||
            added++ >= MOST_MEMBERS)
            continue;
        const Piece *reader = first_reader(page, block, member->name);
        const Piece *next = reader ? reader : piece_child(block, piece_index(statement) + 1);
        Destination destination = {next && !filling.list ? next : statement, {0}, member->type};
        PUSH(page->arena, destination.names, member->name);
        Ranges values = likely_values(proposer, destination);
        EACH(value, values) {
            proposer->surcharge = value->doubt;
            set_member(proposer, filling, member, *value);
        }
    }
}

/* `return node;`, where the function has set no member of that local variable. */
static void fill_returned(Proposer *proposer, Piece *name)
{
    const Page *page = proposer->page;
    Piece *statement = name->parent;
    Pieces pieces = piece_all(page->arena, page->root);
    EACH(piece, pieces)
        if ((*piece)->kind == PIECE_MEMBER && (*piece)->children.count &&
            piece_child(*piece, 0)->declaration == name->declaration)
            return;
    const char *type = name->type.name, *star = strstr(type, " *");
    add_members(proposer,
                (Filling){NULL, piece_child(statement->parent, piece_index(statement) - 1),
                          string_format(page->arena, "%s%s", name->name, star ? "->" : "."),
                          outline_members(page->unit, star ? string_slice(page->arena, type,
                                                                          (size_t)(star - type))
                                                           : type)});
}

static bool is_designated(const Page *page, const Piece *list)
{
    size_t first = page_skip_blank(page, list->start + 1);
    return first < list->end && page->file->bytes[first] == '.';
}

void change_members(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    Piece *target = piece_is_operator(piece, "=") ? piece_child(piece, 0) : NULL;
    if (target && target->kind == PIECE_MEMBER && target->children.count &&
        piece->parent->kind == PIECE_BLOCK && sets_last_member(page, piece))
        add_members(proposer,
                    (Filling){NULL, piece,
                              page_slice(page, target->start, target->end - strlen(target->name)),
                              target->fellows});
    if (piece->kind == PIECE_LIST && piece_statement(piece) && is_designated(page, piece) &&
        piece_is_always_run(piece))
        add_members(proposer, (Filling){piece, piece_statement(piece), NULL, piece->fellows});
    if (piece->declaration && !piece->type.is_integer && piece->parent->kind == PIECE_RETURN &&
        piece->parent->parent->kind == PIECE_BLOCK && piece_index(piece->parent) > 0 &&
        piece_count_draws(page, piece->declaration) == 0)
        fill_returned(proposer, piece);
}
