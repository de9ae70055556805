/* Stands in for a VISA C library in tests, before the same made-up instrument as IviVisa.cs. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { MANAGER = 1, SESSION = 2, MORE = 0x3FFF0006, TIMEOUT_ATTRIBUTE = 0x3FFF001A };
#define BAD_OBJECT ((int32_t)0xBFFF000E)

static char reply[64];
static size_t sent;
static uint64_t timeout;

int32_t viOpenDefaultRM(uint32_t *manager) { *manager = MANAGER; return 0; }
int32_t viClose(uint32_t object) { return object == MANAGER || object == SESSION ? 0 : BAD_OBJECT; }
int32_t viClear(uint32_t session) { reply[sent = 0] = 0; return session == SESSION ? 0 : BAD_OBJECT; }

int32_t viOpen(uint32_t manager, const char *name, uint32_t mode, uint32_t ms, uint32_t *session) {
  if (manager != MANAGER || mode != 0 || strstr(name, "::9::")) return (int32_t)0xBFFF0011;
  timeout = ms;
  *session = SESSION;
  return 0;
}

int32_t viSetAttribute(uint32_t session, uint32_t attribute, uint64_t value) {
  timeout = value;
  return session == SESSION && attribute == TIMEOUT_ATTRIBUTE ? 0 : (int32_t)0xBFFF001D;
}

int32_t viWrite(uint32_t session, const char *data, uint32_t count, uint32_t *done) {
#define IS(text) (count == strlen(text) && !memcmp(data, text, count))
  if (IS("TIMEOUT?\n")) snprintf(reply, sizeof reply, "%llu", (unsigned long long)timeout);
  else strcpy(reply, IS("*IDN?\n") ? "Stand-in,Meter,1,1.0" : IS("SYST:ERR?\n") ? "0" : IS("BLOCK?\n") ? "#17a\nb\nc\nd" : "");
  sent = 0;
  *done = count;
  return session == SESSION ? 0 : BAD_OBJECT;
}

int32_t viRead(uint32_t session, char *data, uint32_t count, uint32_t *done) {
  size_t left = strlen(reply) - sent;
  *done = left < 5 ? left : 5;
  if (*done > count) *done = count;
  memcpy(data, reply + sent, *done);
  sent += *done;
  return session != SESSION ? BAD_OBJECT : left == 0 ? (int32_t)0xBFFF0015 : *done < left ? MORE : 0;
}
