// Prints the C that defines zone_files.h. Runs at build time, with a NAME and a PATH for each file.
#include <stdbool.h>
#include <stdio.h>

enum { BYTES_PER_LINE = 24 };

// A string compiles many times faster than a list of numbers.
static bool print_file(const char* name, const char* path)
{
  FILE* file = fopen(path, "rb");
  if (!file) {
    return false;
  }
  printf("{\"%s\", .bytes = (const unsigned char*)\"", name);
  size_t size = 0;
  for (int byte = getc(file); byte != EOF; byte = getc(file)) {
    printf("%s\\%o", size++ % BYTES_PER_LINE ? "" : "\"\n\"", (unsigned)byte);
  }
  printf("\", .size = %zu},\n", size);
  const bool is_whole = !ferror(file);
  fclose(file);
  return is_whole;
}

int main(int argc, char** argv)
{
  puts("#include \"presets/zone_files.h\"\nconst PresetZoneFile preset_zone_files[] = {");
  for (int i = 1; i + 1 < argc; i += 2) {
    if (!print_file(argv[i], argv[i + 1])) {
      perror(argv[i + 1]);
      return 1;
    }
  }
  puts("{0}};");
  return fflush(stdout) != 0;
}
