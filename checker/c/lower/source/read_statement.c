#include "c/lower/source/read.h"

/* How far past a `for` its header is looked for. */
enum { MAX_HEADER_BYTES = 4096, HEADER_PARTS = 3 };

static void add_statement(TreeReader *reader, Node *block, CXCursor cursor);

static void add(TreeReader *reader, Node *block, Node *statement)
{
    block->has_label |= statement->has_label;
    PUSH(reader->arena, block->children, statement);
}

static Label *label_new(TreeReader *reader, const char *name)
{
    Label *label = NEW(reader->arena, Label);
    label->name = name;
    return label;
}

static Label *user_label(TreeReader *reader, CXCursor cursor)
{
    if (cursor.kind == CXCursor_LabelRef)
        cursor = clang_getCursorReferenced(cursor);
    CXSourceLocation place = clang_getCursorLocation(cursor);
    EACH(label, reader->labels)
        if (clang_equalLocations(clang_getCursorLocation((*label)->origin->cursor), place))
            return *label;
    Label *label = label_new(reader, cursor_name(reader->arena, cursor));
    label->origin = origin_new(reader->arena, cursor);
    PUSH(reader->arena, reader->labels, label);
    return label;
}

Node *read_block(TreeReader *reader, CXCursor cursor)
{
    Node *block = node_new(reader->program, NODE_BLOCK, NULL, cursor);
    if (cursor.kind != CXCursor_CompoundStmt) {
        add_statement(reader, block, cursor);
    } else {
        Cursors statements = cursor_children(reader->arena, cursor);
        EACH(statement, statements)
            add_statement(reader, block, *statement);
    }
    if (block->has_label && reader->labels.count)
        close_backward_jumps(reader, block);
    return block;
}

static void add_declarations(TreeReader *reader, Node *block, Cursors declarations)
{
    EACH(cursor, declarations) {
        const char *obstacle = declaration_obstacle(reader, *cursor);
        if (obstacle)
            add(reader, block, node_refused(reader, *cursor, NULL, obstacle));
        if (cursor->kind != CXCursor_VarDecl)
            continue;
        Variable *variable = program_variable(reader->program, *cursor);
        if (!variable->is_static)
            add(reader, block, read_declaration(reader, *cursor, variable));
    }
}

static Node *branch(TreeReader *reader, CXCursor cursor, Node *condition, Node *then,
                    Node *otherwise)
{
    Node *node = node_with(reader, NODE_IF, NULL, cursor, condition, NULL);
    PUSH(reader->arena, node->children, then);
    PUSH(reader->arena, node->children, otherwise);
    node->has_label = (then && then->has_label) || (otherwise && otherwise->has_label);
    return node;
}

static Node *read_if(TreeReader *reader, CXCursor cursor, Cursors parts)
{
    Node *condition = read_expression(reader, parts.items[0]);
    Node *then = read_block(reader, parts.items[1]);
    return branch(reader, cursor, condition, then,
                  parts.count > 2 ? read_block(reader, parts.items[2]) : NULL);
}

/* A part that is left out is the null cursor. */
typedef struct LoopParts {
    CXCursor condition, body, step;
    bool tests_last;
} LoopParts;

static void add_loop(TreeReader *reader, Node *block, CXCursor cursor, LoopParts parts)
{
    Label *outer_break = reader->break_label, *outer_continue = reader->continue_label;
    Label *again = label_new(reader, "again"), *end = label_new(reader, "break");
    Node *test = NULL, *pass = node_new(reader->program, NODE_BLOCK, NULL, cursor);
    pass->is_pass = true;
    reader->break_label = reader->continue_label = NULL;
    if (!clang_Cursor_isNull(parts.condition))
        test = branch(reader, parts.condition, read_expression(reader, parts.condition), NULL,
                      node_at_label(reader, NODE_JUMP, cursor, end));
    reader->break_label = end;
    reader->continue_label = label_new(reader, "continue");
    if (test && !parts.tests_last)
        add(reader, pass, test);
    add(reader, pass, read_block(reader, parts.body));
    add(reader, pass, node_at_label(reader, NODE_LABEL, cursor, reader->continue_label));
    reader->break_label = reader->continue_label = NULL;
    if (test && parts.tests_last)
        add(reader, pass, test);
    if (!clang_Cursor_isNull(parts.step))
        add(reader, pass, read_expression(reader, parts.step));
    add(reader, pass, node_at_label(reader, NODE_JUMP, cursor, again));
    reader->break_label = outer_break;
    reader->continue_label = outer_continue;

    Node *loop = node_with(reader, NODE_LOOP, NULL, cursor, pass, NULL);
    loop->label = again;
    add(reader, block, loop);
    add(reader, block, node_at_label(reader, NODE_LABEL, cursor, end));
}

/* Which of the three parts of a `for` have any token, since libclang leaves out the others. False
 * if a macro hides a semicolon. */
static bool find_header_parts(TreeReader *reader, CXCursor cursor, bool *is_present)
{
    CXTranslationUnit unit = clang_Cursor_getTranslationUnit(cursor);
    CXFile file;
    unsigned start, count = 0;
    size_t size = 0;
    clang_getSpellingLocation(clang_getCursorLocation(cursor), &file, NULL, NULL, &start);
    if (!file || !clang_getFileContents(unit, file, &size))
        return false;
    unsigned end = (unsigned)wide_min((Wide)size, start + MAX_HEADER_BYTES);
    CXToken *tokens = NULL;
    clang_tokenize(unit,
                   clang_getRange(clang_getLocationForOffset(unit, file, start),
                                  clang_getLocationForOffset(unit, file, end)),
                   &tokens, &count);
    /* Before version 19, libclang gives the use of a macro for a spelling inside it. */
    bool is_plain =
        count &&
        string_equal(take_string(reader->arena, clang_getTokenSpelling(unit, tokens[0])), "for");
    for (unsigned i = 1, depth = 0, part = 0; is_plain && i < count && part < HEADER_PARTS; i++) {
        if (clang_getTokenKind(tokens[i]) == CXToken_Comment)
            continue;
        const char *token = take_string(reader->arena, clang_getTokenSpelling(unit, tokens[i]));
        if (depth == 1 && (*token == ';' || *token == ')'))
            is_plain = (*token == ')') == (++part == HEADER_PARTS);
        else if (depth)
            is_present[part] = true;
        depth += (unsigned)(*token == '(') - (unsigned)(*token == ')');
    }
    clang_disposeTokens(unit, tokens, count);
    return is_plain;
}

static Node *read_for(TreeReader *reader, CXCursor cursor, Cursors children)
{
    size_t given = children.count - 1, used = 0;
    bool is_present[HEADER_PARTS] = {given == HEADER_PARTS, given == HEADER_PARTS,
                                     given == HEADER_PARTS};
    bool is_plain =
        !given || given == HEADER_PARTS || find_header_parts(reader, cursor, is_present);
    if (!is_plain || (size_t)(is_present[0] + is_present[1] + is_present[2]) != given)
        return node_refused(reader, cursor, NULL, "a `for` whose header a macro puts together");
    CXCursor header[HEADER_PARTS];
    for (size_t i = 0; i < HEADER_PARTS; i++)
        header[i] = is_present[i] ? children.items[used++] : clang_getNullCursor();

    Node *scope = node_new(reader->program, NODE_BLOCK, NULL, cursor);
    if (is_present[0])
        add_statement(reader, scope, header[0]);
    add_loop(reader, scope, cursor,
             (LoopParts){header[1], children.items[given], header[2], false});
    return scope;
}

static void add_switch(TreeReader *reader, Node *block, CXCursor cursor, Cursors parts)
{
    Label *outer_break = reader->break_label, *end = label_new(reader, "break");
    Node *outer = reader->selection;
    Node *operand = read_expression(reader, parts.items[0]);
    Node *selection = node_with(reader, NODE_SWITCH, NULL, cursor, operand, NULL);
    selection->label = end;
    reader->selection = selection;
    reader->break_label = end;
    Node *body = read_block(reader, parts.items[1]);
    reader->selection = outer;
    reader->break_label = outer_break;

    Nodes declarations = node_collect(reader->arena, body, NODE_DECLARE);
    EACH(declaration, declarations)
        (*declaration)->variable->may_be_skipped = true;
    add(reader, block, selection);
    add(reader, block, body);
    add(reader, block, node_at_label(reader, NODE_LABEL, cursor, end));
}

static Label *case_label(TreeReader *reader, CXCursor cursor, Cursors parts)
{
    Label *label = label_new(reader, "case");
    if (cursor.kind == CXCursor_DefaultStmt)
        return reader->selection->label = label;
    CType *type = node_child(reader->selection, 0)->type;
    Node *low = node_converted(reader, read_expression(reader, parts.items[0]), type);
    Node *high =
        node_converted(reader, read_expression(reader, parts.items[parts.count - 2]), type);
    Node *node = node_with(reader, NODE_CASE, NULL, cursor, low, high);
    node->label = label;
    PUSH(reader->arena, reader->selection->children, node);
    return label;
}

/* Adds the labels that `cursor` starts with, and gives the statement after them. */
static CXCursor add_labels(TreeReader *reader, Node *block, CXCursor cursor)
{
    while (cursor.kind == CXCursor_LabelStmt || cursor.kind == CXCursor_CaseStmt ||
           cursor.kind == CXCursor_DefaultStmt) {
        Cursors parts = cursor_children(reader->arena, cursor);
        Label *label = cursor.kind == CXCursor_LabelStmt ? user_label(reader, cursor)
                                                         : case_label(reader, cursor, parts);
        Node *node = node_at_label(reader, NODE_LABEL, cursor, label);
        node->has_label = true;
        add(reader, block, node);
        cursor = parts.items[parts.count - 1];
    }
    return cursor;
}

/* In the header of a loop, GCC and clang take these for different loops. */
static Node *read_leap(TreeReader *reader, CXCursor cursor, Label *label)
{
    return label ? node_at_label(reader, NODE_JUMP, cursor, label)
                 : node_refused(reader, cursor, NULL, "a jump out of the header of a loop");
}

static Node *read_simple(TreeReader *reader, CXCursor cursor, Cursors parts)
{
    switch (cursor.kind) {
    case CXCursor_CompoundStmt:
        return read_block(reader, cursor);
    case CXCursor_IfStmt:
        return read_if(reader, cursor, parts);
    case CXCursor_ForStmt:
        return read_for(reader, cursor, parts);
    case CXCursor_GotoStmt:
        return node_at_label(reader, NODE_JUMP, cursor, user_label(reader, parts.items[0]));
    case CXCursor_BreakStmt:
        return read_leap(reader, cursor, reader->break_label);
    case CXCursor_ContinueStmt:
        return read_leap(reader, cursor, reader->continue_label);
    case CXCursor_ReturnStmt:
        return node_with(reader, NODE_RETURN, NULL, cursor,
                         parts.count ? read_expression(reader, parts.items[0]) : NULL, NULL);
    case CXCursor_IndirectGotoStmt:
        return node_refused(reader, cursor, NULL, "a computed `goto`");
    case CXCursor_GCCAsmStmt:
        return node_refused(reader, cursor, NULL, "inline assembly");
    default:
        return node_refused(reader, cursor, NULL, "a statement of a kind that is not modelled");
    }
}

static void add_unlabelled(TreeReader *reader, Node *block, CXCursor cursor)
{
    Cursors parts = cursor_children(reader->arena, cursor);
    CXCursor none = clang_getNullCursor();
    if (cursor.kind == CXCursor_DeclStmt)
        add_declarations(reader, block, parts);
    else if (cursor.kind == CXCursor_WhileStmt)
        add_loop(reader, block, cursor, (LoopParts){parts.items[0], parts.items[1], none, false});
    else if (cursor.kind == CXCursor_DoStmt)
        add_loop(reader, block, cursor, (LoopParts){parts.items[1], parts.items[0], none, true});
    else if (cursor.kind == CXCursor_SwitchStmt)
        add_switch(reader, block, cursor, parts);
    else if (cursor.kind == CXCursor_UnexposedStmt && parts.count == 1) /* with an attribute */
        add_statement(reader, block, parts.items[0]);
    else if (cursor.kind != CXCursor_NullStmt)
        add(reader, block, read_simple(reader, cursor, parts));
}

static void add_statement(TreeReader *reader, Node *block, CXCursor cursor)
{
    cursor = add_labels(reader, block, cursor);
    if (clang_isExpression(cursor.kind)) {
        add(reader, block, read_expression(reader, cursor));
    } else if (reader->depth >= MAX_TREE_DEPTH) {
        /* It may hide a label, so the whole function is refused. */
        reader->is_too_deep = true;
        add(reader, block, node_refused(reader, cursor, NULL, "code that nests this deep"));
    } else {
        reader->depth++;
        add_unlabelled(reader, block, cursor);
        reader->depth--;
    }
}
