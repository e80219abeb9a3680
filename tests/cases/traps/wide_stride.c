// expect: not complete. The 64-bit x wraps after a few passes, and n goes on to 1000.
#include <gamut.h>
#include <stdint.h>
/* @coverage only result < 100; */
int weyl(gamut_source *s){ uint64_t x=0; int n=0; while(gamut_bool(s) && n<1000){ x+=0x61C8864680B583EBu; n++; } return x==1 ? 0 : n; }
static bool ok(const unsigned char *p, int n){ uint64_t h=0; for(int i=0;i<n;i++){ h+=0x61C8864680B583EBu; if(p[i]>9) return false;} return h!=1; }
/* @coverage requires n>=300 && n<=1000; yields out[n]; covers ok(out,n); */
void digits(gamut_source *s, unsigned char *out, int n){ for(int i=0;i<n;i++) out[i]=gamut_range(s,0,8); }
/* @coverage covers result == 500; */
int weyl2(gamut_source *s){ uint64_t x=0; int n=0; while(gamut_bool(s) && n<1000){ x+=0x61C8864680B583EBu; n++; } return x==1 ? 0 : n; }
