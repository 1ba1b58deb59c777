#include "presets/turtle.h"

#include "plugin/ports.h"
#include "presets/presets.h"

#include <stdlib.h>

enum { POINTS_PER_LINE = 4, FLOAT_DIGITS = 9 };

// The bytes in the UTF-8 character that starts here, or 0 if none does.
static size_t character_size(const unsigned char* text, uint32_t* code)
{
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  *code = text[0];
  if (text[0] < 0xC0 || text[0] >= 0xF8) {
    return text[0] < 0x80;
  }
  const size_t size = 2U + (text[0] >= 0xE0) + (text[0] >= 0xF0);
  *code &= 0x7FU >> size;
  for (size_t i = 1; i < size; ++i) {
    if ((text[i] & 0xC0U) != 0x80) {
      return 0;
    }
    *code = *code << 6U | (text[i] & 0x3FU);
  }
  const bool is_surrogate = *code >= 0xD800 && *code <= 0xDFFF;
  return *code >= least[size] && *code <= 0x10FFFF && !is_surrogate ? size : 0;
}

void turtle_text(FILE* file, const char* predicate, const char* text)
{
  fprintf(file, " ;\n  %s \"", predicate);
  for (const unsigned char* next = (const unsigned char*)text; *next;) {
    uint32_t code = 0;
    const size_t size = character_size(next, &code);
    if (size == 0) {
      fputs("\\uFFFD", file);
    } else if (code < ' ' || code == 0x7F) {
      fprintf(file, "\\u%04X", (unsigned)code);
    } else {
      fputs(code == '"' || code == '\\' ? "\\" : "", file);
      fwrite(next, 1, size, file);
    }
    next += size ? size : 1;
  }
  fputc('"', file);
}

// The shortest form that reads back as the same float.
static void print_float(FILE* file, float value)
{
  char text[32];
  for (int digits = 6; digits <= FLOAT_DIGITS; ++digits) {
    snprintf(text, sizeof text, "%.*g", digits, value);
    if (strtof(text, NULL) == value) {
      break;
    }
  }
  fprintf(file, "\"%s\"^^xsd:float", text);
}

void turtle_plugins(FILE* file, CgKind kind)
{
  for (CgKind other = 0; other < CG_KIND_COUNT; ++other) {
    if (preset_applies_to(&(Preset){.kind = kind}, other)) {
      fprintf(file, " ;\n  lv2:appliesTo <%s>", plugin_uri(other));
    }
  }
}

void turtle_ports(FILE* file, CgKind kind, const CgSettings* settings)
{
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    if (preset_sets(control) && cg_kind_has_control(kind, control)) {
      fprintf(file, " ;\n  lv2:port [ lv2:symbol \"%s\" ; pset:value ",
              cg_controls[control].symbol);
      print_float(file, settings->value[control]);
      fputs(" ]", file);
    }
  }
}

void turtle_drawing(FILE* file, const CgDrawing* drawing)
{
  static const char* const names[CG_CURVE_COUNT] = {"displacement", "velocity"};
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    fprintf(file,
            " ;\n    <" CATGUT_PREFIX "%s> [\n      a atom:Vector ;\n"
            "      atom:childType atom:Float ;\n      rdf:value (",
            names[kind]);
    for (size_t i = 0; i < drawing->curve[kind].count; ++i) {
      fputs(i % POINTS_PER_LINE ? " " : "\n        ", file);
      print_float(file, drawing->curve[kind].points[i]);
    }
    fputs("\n      )\n    ]", file);
  }
}

void turtle_chunk(FILE* file, const char* property, const uint8_t* bytes, size_t size)
{
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  fprintf(file, " ;\n    <%s> \"", property);
  for (size_t start = 0; start < size; start += 3) {
    uint32_t group = 0;
    for (size_t i = start; i < start + 3; ++i) {
      group = group << 8U | (i < size ? bytes[i] : 0U);
    }
    for (size_t i = 0; i < 4; ++i) {
      fputc(start + i <= size ? digits[group >> (18 - 6 * i) & 63U] : '=', file);
    }
  }
  fputs("\"^^xsd:base64Binary", file);
}
