// Only serd's oldest functions are used, since a host may bring a copy of its own.
#define _GNU_SOURCE // asprintf() and realpath()

#include "presets/user/graph.h"

#include <serd/serd.h>

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// The largest preset is about 2 MB. Serd takes stack for each level of brackets.
enum { LARGEST_FILE = 32 << 20, DEEPEST_NESTING = 64 };

typedef struct {
  Graph* graph;
  const char* name; // The file's, without its folder
  SerdEnv* env;
  int depth;
} Reading;

static SerdStatus fail(const Reading* reading, const char* cause)
{
  char* fault = reading->graph->fault;
  if (!fault[0]) {
    snprintf(fault, GRAPH_FAULT_SIZE, "%.80s: %.150s", reading->name, cause);
  }
  return SERD_ERR_BAD_SYNTAX;
}

static SerdStatus on_error(void* reading, const SerdError* error)
{
  char cause[64];
  snprintf(cause, sizeof cause, "line %u is not valid Turtle", error->line);
  return fail(reading, cause);
}

static SerdStatus on_base(void* handle, const SerdNode* uri)
{
  return serd_env_set_base_uri(((Reading*)handle)->env, uri);
}

static SerdStatus on_prefix(void* handle, const SerdNode* name, const SerdNode* uri)
{
  return serd_env_set_prefix(((Reading*)handle)->env, name, uri);
}

static SerdStatus on_end(void* handle, const SerdNode* node)
{
  (void)node;
  --((Reading*)handle)->depth;
  return SERD_SUCCESS;
}

// One file has many URIs, as hosts escape them differently and follow links or not.
static char* text_of_uri(const char* uri)
{
  uint8_t* path =
      strncmp(uri, "file:", 5) == 0 ? serd_file_uri_parse((const uint8_t*)uri, NULL) : NULL;
  char* real = path ? realpath((const char*)path, NULL) : NULL;
  char* text = real ? real : strdup(path ? (const char*)path : uri);
  free(path);
  return text;
}

// For the caller to free. Null if its prefix is unknown, or memory ran out.
static char* text_of(const Reading* reading, const SerdNode* node)
{
  if (node->type != SERD_URI && node->type != SERD_CURIE) {
    char* text = NULL;
    return asprintf(&text, "%s%s", node->type == SERD_BLANK ? "_:" : "", node->buf) < 0 ? NULL
                                                                                        : text;
  }
  SerdNode whole = serd_env_expand_node(reading->env, node);
  char* text = whole.buf ? text_of_uri((const char*)whole.buf) : NULL;
  serd_node_free(&whole);
  return text;
}

static bool add(Graph* graph, const char* subject, const char* predicate, const char* object)
{
  if (graph->count == graph->room) {
    const size_t room = 2 * graph->room + 64;
    Statement* statements = realloc(graph->statements, room * sizeof *statements);
    if (!statements) {
      return false;
    }
    graph->statements = statements;
    graph->room = room;
  }
  char* first = malloc(strlen(subject) + strlen(predicate) + strlen(object) + 3);
  if (!first) {
    return false;
  }
  char* second = stpcpy(first, subject) + 1;
  char* third = stpcpy(second, predicate) + 1;
  stpcpy(third, object);
  graph->statements[graph->count++] = (Statement){first, second, third};
  return true;
}

static bool ends_list(const char* predicate, const char* object)
{
  return strcmp(predicate, RDF_PREFIX "rest") == 0 && strcmp(object, RDF_PREFIX "nil") == 0;
}

static SerdStatus on_statement(void* handle, SerdStatementFlags flags, const SerdNode* context,
                               const SerdNode* subject, const SerdNode* predicate,
                               const SerdNode* object, const SerdNode* datatype,
                               const SerdNode* language)
{
  (void)context;
  (void)datatype;
  (void)language;
  Reading* reading = handle;
  char* texts[] = {text_of(reading, subject), text_of(reading, predicate),
                   text_of(reading, object)};
  const char* cause = NULL;
  if (!texts[0] || !texts[1] || !texts[2]) {
    cause = "it uses a prefix that it does not declare";
  } else if (!add(reading->graph, texts[0], texts[1], texts[2])) {
    cause = "out of memory";
  } else {
    reading->depth += (flags & (SERD_ANON_O_BEGIN | SERD_LIST_O_BEGIN)) != 0;
    reading->depth -= reading->depth > 0 && ends_list(texts[1], texts[2]);
    cause = reading->depth > DEEPEST_NESTING ? "its brackets are nested too deeply" : NULL;
  }
  for (size_t i = 0; i < sizeof texts / sizeof *texts; ++i) {
    free(texts[i]);
  }
  return cause ? fail(reading, cause) : SERD_SUCCESS;
}

static void parse(Reading* reading, const char* path, const char* text)
{
  SerdNode base = serd_node_new_file_uri((const uint8_t*)path, NULL, NULL, true);
  reading->env = serd_env_new(&base);
  SerdReader* reader =
      serd_reader_new(SERD_TURTLE, reading, NULL, on_base, on_prefix, on_statement, on_end);
  char blank_prefix[16];
  snprintf(blank_prefix, sizeof blank_prefix, "f%u_", reading->graph->files++);
  serd_reader_add_blank_prefix(reader, (const uint8_t*)blank_prefix);
  serd_reader_set_strict(reader, true);
  serd_reader_set_error_sink(reader, on_error, reading);
  if (serd_reader_read_string(reader, (const uint8_t*)text) > SERD_FAILURE) {
    fail(reading, "it is not valid Turtle");
  }
  serd_reader_free(reader);
  serd_env_free(reading->env);
  serd_node_free(&base);
}

// Returns null, or why not. The caller frees the text either way.
static const char* read_text(int file, char** text)
{
  struct stat status;
  if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode)) {
    return "it is not a file";
  }
  if (status.st_size > LARGEST_FILE) {
    return "it is larger than 32 MiB";
  }
  const size_t size = (size_t)status.st_size;
  *text = calloc(size + 1, 1);
  if (!*text) {
    return "out of memory";
  }
  size_t length = 0;
  for (ssize_t got = 1; got > 0 && length < size; length += (size_t)got) {
    got = read(file, *text + length, size - length);
    if (got < 0) {
      return strerror(errno);
    }
  }
  return strlen(*text) < length ? "it is not UTF-8 text" : NULL;
}

static int compare_keys(const Statement* statement, const char* subject, const char* predicate)
{
  const int order = strcmp(statement->subject, subject);
  return order ? order : strcmp(statement->predicate, predicate);
}

static int compare_statements(const void* a, const void* b)
{
  const Statement* first = a;
  const Statement* second = b;
  const int order = compare_keys(first, second->subject, second->predicate);
  return order ? order : strcmp(first->object, second->object);
}

void graph_read(Graph* graph, const char* path, const char* keyword)
{
  if (graph->fault[0]) {
    return;
  }
  const char* slash = strrchr(path, '/');
  Reading reading = {graph, slash ? slash + 1 : path, NULL, 0};
  const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC); // A pipe would wait for ever
  if (file < 0) {
    fail(&reading, strerror(errno));
    return;
  }
  char* text = NULL;
  const char* cause = read_text(file, &text);
  close(file);
  if (cause) {
    fail(&reading, cause);
  } else if (text && text[0] && (!keyword || strstr(text, keyword))) {
    parse(&reading, path, text);
  }
  free(text);
  if (graph->count > 0) {
    qsort(graph->statements, graph->count, sizeof *graph->statements, compare_statements);
  }
}

void graph_free(Graph* graph)
{
  for (size_t i = 0; i < graph->count; ++i) {
    free(graph->statements[i].subject);
  }
  free(graph->statements);
  *graph = (Graph){0};
}

static const Statement* statement_if(const Graph* graph, size_t index, const char* subject,
                                     const char* predicate)
{
  return index < graph->count && compare_keys(&graph->statements[index], subject, predicate) == 0
             ? &graph->statements[index]
             : NULL;
}

const Statement* graph_first(const Graph* graph, const char* subject, const char* predicate)
{
  if (!subject) {
    return NULL;
  }
  size_t low = 0;
  for (size_t high = graph->count; low < high;) {
    const size_t middle = low + (high - low) / 2;
    if (compare_keys(&graph->statements[middle], subject, predicate) < 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return statement_if(graph, low, subject, predicate);
}

const Statement* graph_next(const Graph* graph, const Statement* statement)
{
  return statement_if(graph, (size_t)(statement - graph->statements) + 1, statement->subject,
                      statement->predicate);
}

const char* graph_object(const Graph* graph, const char* subject, const char* predicate)
{
  const Statement* statement = graph_first(graph, subject, predicate);
  return statement ? statement->object : NULL;
}

bool graph_has(const Graph* graph, const char* subject, const char* predicate, const char* object)
{
  const Statement* statement = graph_first(graph, subject, predicate);
  while (statement && strcmp(statement->object, object) != 0) {
    statement = graph_next(graph, statement);
  }
  return statement != NULL;
}
