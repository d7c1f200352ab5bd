using Subsidence.Jobs;

namespace Subsidence.Forecasting.Tests.Column;

/// <summary>Made-up columns, and the closed forms that they are held to.</summary>
internal static class Columns
{
    public const double WaterWeight = 9.80665;
    public const double Tolerance = 0.0025;

    /// <summary>Long enough for any of these clays to come to rest.</summary>
    public const double Ages = 100_000;

    public static ForecastResult Forecast(string yaml) => Forecast(Yaml.Parse<ForecastRequest>(yaml));

    public static ForecastResult Forecast(ForecastRequest request) => ForecastJob.Create(request).RunInPlace<ForecastResult>();

    public static string Refusal(string yaml) => Assert.Throws<InvalidInputException>(() => Forecast(yaml)).Message;

    public static string Sand(string name, double thickness, string aquifer = "main") =>
        $"{{name: {name}, thickness_m: {thickness}, saturated_unit_weight_kn_per_m3: 20, aquifer: {aquifer}, incompressible: true}}";

    public static string Storage(double elastic, double inelastic, double margin = 0) =>
        $"skeletal_storage: {{elastic_per_m: {elastic}, inelastic_per_m: {inelastic}, preconsolidation_margin_m: {margin}}}";

    public static string Clay(string name, double thickness, double permeability, string law) =>
        $"{{name: {name}, thickness_m: {thickness}, saturated_unit_weight_kn_per_m3: 19, vertical_permeability_m_per_day: {permeability}, "
        + $"{law}}}";

    /// <summary>A head that moves at once, at year 0, and then stays.</summary>
    public static string Step(double from, double to, string name = "main", bool unconfined = false) =>
        $"{{name: {name}, unconfined: {(unconfined ? "true" : "false")}, water_depth: {{years: [0, 1e-8], values_m: [{from}, {to}]}}}}";

    /// <summary>Terzaghi's average degree of consolidation.</summary>
    public static double Degree(double timeFactor) => timeFactor < 0.01
        ? 2 * Math.Sqrt(timeFactor / Math.PI)
        : 1 - Modes().Sum(mode => 2 / (mode * mode) * Math.Exp(-mode * mode * timeFactor));

    /// <summary>The share of excess pressure left at a depth, counted in drainage paths from the drained face.</summary>
    public static double ExcessLeft(double depth, double timeFactor) =>
        Modes().Sum(mode => 2 / mode * Math.Sin(mode * depth) * Math.Exp(-mode * mode * timeFactor));

    public static double TimeFactor(double permeability, double storage, double path, double years) =>
        permeability / storage * 365.25 * years / (path * path);

    /// <summary>The midpoint rule, fine enough for a logarithmic singularity.</summary>
    public static double Integral(Func<double, double> function, double from, double to)
    {
        const int Count = 200_000;
        double width = (to - from) / Count;
        return width * Enumerable.Range(0, Count).Sum(index => function(from + ((index + 0.5) * width)));
    }

    private static IEnumerable<double> Modes() => Enumerable.Range(0, 200).Select(order => Math.PI * (order + 0.5));
}
