using Subsidence.V1;

namespace Subsidence.Foundations.Bearing;

/// <summary>The formulas of <see cref="BearingFactors"/> as a report prints them.</summary>
internal readonly record struct FactorFormulas(string Cohesion, string Surcharge, string Weight)
{
    private const string K = "k = De/B, or atan(De/B) above 1";
    private const string X = "x = Hh / (V + A′·cd / tan φd)";
    private const string M = "m from (2 + r)/(1 + r) along B′ to (1 + 2r)/(1 + r) along L′";
    private const string FromSurcharge = "iq − (1 − iq)/(Nq − 1), at least 0";

    public static FactorFormulas Capacity(BearingMethod method, bool frictional) => !frictional
        ? new(method == BearingMethod.Terzaghi ? "1.5π + 1" : "π + 2", "1", "0")
        : new(
            "(Nq − 1) / tan φd",
            method == BearingMethod.Terzaghi ? "exp((1.5π − φd)·tan φd) / (2·cos²(45° + φd/2))" : "exp(π·tan φd)·Kp, Kp = tan²(45° + φd/2)",
            method switch
            {
                BearingMethod.Terzaghi => "2(Nq + 1)·tan φd / (1 + 0.4·sin 4φd)",
                BearingMethod.Meyerhof => "(Nq − 1)·tan 1.4φd",
                BearingMethod.Hansen => "1.5(Nq − 1)·tan φd",
                BearingMethod.Vesic => "2(Nq + 1)·tan φd",
                _ => "2(Nq − 1)·tan φd",
            });

    public static FactorFormulas Shape(BearingMethod method, bool frictional, bool isCircle) => method switch
    {
        BearingMethod.Terzaghi => new("1 + 0.3r", "1", isCircle ? "1 − 0.4r" : "1 − 0.2r"),
        BearingMethod.Meyerhof => Meyerhof("Kp·r", frictional),
        BearingMethod.Hansen or BearingMethod.Eurocode when !frictional => new("1 + 0.2r", "1", "1"),
        BearingMethod.Hansen => new("1 + r·Nq/Nc", "1 + r·sin φd", "1 − 0.4r"),
        BearingMethod.Vesic => new("1 + r·Nq/Nc", "1 + r·tan φd", "1 − 0.4r"),
        _ => new("(sq·Nq − 1)/(Nq − 1)", "1 + r·sin φd", "1 − 0.3r"),
    };

    public static FactorFormulas Depth(BearingMethod method, bool frictional) => method switch
    {
        BearingMethod.Meyerhof => Meyerhof("√Kp·De/B", frictional),
        BearingMethod.Hansen or BearingMethod.Vesic => new($"1 + 0.4k; {K}", "1 + 2·tan φd·(1 − sin φd)²·k", "1"),
        _ => new("1", "1", "1"),
    };

    public static FactorFormulas Inclination(BearingMethod method, bool frictional) => method switch
    {
        BearingMethod.Meyerhof => new("(1 − θ/90°)², θ = atan(Hh/V)", "(1 − θ/90°)²", "(1 − θ/φd)², or 0 from θ = φd"),
        BearingMethod.Vesic when !frictional => new($"1 − m·Hh/(A′·cd·Nc); {M}", "1", "1"),
        _ when !frictional => new("0.5·(1 + √(1 − Hh/(A′·cd)))", "1", "1"),
        BearingMethod.Hansen => new(FromSurcharge, $"(1 − 0.5x)⁵; {X}", "(1 − 0.7x)⁵"),
        _ => new(FromSurcharge, $"(1 − x)^m; {X}; {M}", "(1 − x)^(m + 1)"),
    };

    private static FactorFormulas Meyerhof(string term, bool frictional) =>
        frictional ? new($"1 + 0.2·{term}", $"1 + 0.1·{term}", $"1 + 0.1·{term}") : new($"1 + 0.2·{term}", "1", "1");
}
