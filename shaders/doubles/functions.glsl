// The other built-in functions of doubles, by the formulas of GLSL 4.60 chapter 8. Their operators become calls of the
// functions in arithmetic.glsl. One that takes only scalars is applied to each component of a vector.

bool Greater(double x, double y) { return y < x; }
bool GreaterEqual(double x, double y) { return y <= x; }
bool NotEqual(double x, double y) { return !(x == y); }

double InverseSqrt(double x) { return 1.0lf / sqrt(x); }
double Sign(double x) { return x > 0.0lf ? 1.0lf : x < 0.0lf ? -1.0lf : x; }
double Round(double x) { return roundEven(x); }
double Ceil(double x) { return -floor(-x); }
double Fract(double x) { return x - floor(x); }
double Mod(double x, double y) { return x - y * floor(x / y); }
double Min(double x, double y) { return y < x ? y : x; }
double Max(double x, double y) { return x < y ? y : x; }
double Clamp(double x, double low, double high) { return min(max(x, low), high); }
double Mix(double x, double y, double a) { return x * (1.0lf - a) + y * a; }
double Step(double edge, double x) { return x < edge ? 0.0lf : 1.0lf; }

// The result of `modf`.
double Fraction(double x) {
    return signed_as(sign_of(x), magnitude(isinf(x) ? 0.0lf : x - trunc(x)));
}

double SmoothStep(double low, double high, double x) {
    double t = clamp((x - low) / (high - low), 0.0lf, 1.0lf);
    return t * t * (3.0lf - 2.0lf * t);
}

double Dot(double x, double y) { return x * y; }
double Dot(dvec2 x, dvec2 y) { return x.x * y.x + x.y * y.y; }
double Dot(dvec3 x, dvec3 y) { return dot(x.xy, y.xy) + x.z * y.z; }
double Dot(dvec4 x, dvec4 y) { return dot(x.xyz, y.xyz) + x.w * y.w; }
dvec3 Cross(dvec3 x, dvec3 y) { return x.yzx * y.zxy - y.yzx * x.zxy; }

double Length(double x) { return abs(x); }
double Length(dvec2 x) { return sqrt(dot(x, x)); }
double Length(dvec3 x) { return sqrt(dot(x, x)); }
double Length(dvec4 x) { return sqrt(dot(x, x)); }

#define GEOMETRY(T) \
    double Distance(T p, T q) { return length(p - q); } \
    T Normalize(T x) { return x / length(x); } \
    T FaceForward(T normal, T incident, T reference) { return dot(reference, incident) < 0.0lf ? normal : -normal; } \
    T Reflect(T incident, T normal) { return incident - 2.0lf * dot(normal, incident) * normal; } \
    T Refract(T incident, T normal, double eta) { \
        double cosine = dot(normal, incident), k = 1.0lf - eta * eta * (1.0lf - cosine * cosine); \
        return k < 0.0lf ? T(0.0lf) : eta * incident - (eta * cosine + sqrt(k)) * normal; \
    }

GEOMETRY(double)
GEOMETRY(dvec2)
GEOMETRY(dvec3)
GEOMETRY(dvec4)

double Determinant(dmat2 m) { return m[0].x * m[1].y - m[1].x * m[0].y; }
double Determinant(dmat3 m) { return dot(m[0], cross(m[1], m[2])); }

// The twelve minors of a 4x4 matrix that lie in its first two columns or in its last two.
dmat4x3 minors(dmat4 m) {
    return dmat4x3(
        cross(m[0].xyz, m[1].xyz), cross(m[2].xyz, m[3].xyz),
        m[0].xyz * m[1].w - m[1].xyz * m[0].w, m[2].xyz * m[3].w - m[3].xyz * m[2].w);
}

double Determinant(dmat4 m) {
    dmat4x3 k = minors(m);
    return dot(k[0], k[3]) + dot(k[1], k[2]);
}

dmat2 Inverse(dmat2 m) {
    return dmat2(m[1].y, -m[0].y, -m[1].x, m[0].x) * (1.0lf / determinant(m));
}

dmat3 Inverse(dmat3 m) {
    dmat3 rows = dmat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
    return transpose(rows) * (1.0lf / dot(m[0], rows[0]));
}

dmat4 Inverse(dmat4 m) {
    dmat4x3 k = minors(m);
    dmat4 rows = dmat4(
        cross(m[1].xyz, k[3]) + k[1] * m[1].w, -dot(m[1].xyz, k[1]),
        cross(k[3], m[0].xyz) - k[1] * m[0].w, dot(m[0].xyz, k[1]),
        cross(m[3].xyz, k[2]) + k[0] * m[3].w, -dot(m[3].xyz, k[0]),
        cross(k[2], m[2].xyz) - k[0] * m[2].w, dot(m[2].xyz, k[0]));
    return transpose(rows) * (1.0lf / dot(m[0], rows[0]));
}
