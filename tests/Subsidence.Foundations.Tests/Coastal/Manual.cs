using Google.Protobuf;
using Subsidence.Jobs;

namespace Subsidence.Foundations.Tests.Coastal;

/// <summary>Helpers for the check values of the coastal manual's methods.</summary>
internal static class Manual
{
    /// <summary>To 0.1 %, or to the last digit shown if that is more.</summary>
    public static void Agrees(double expected, double actual, double lastDigit = 0) => Close.To(expected, actual, 1e-3, lastDigit);

    public static TResult Run<TRequest, TResult>(Func<TRequest, IJob> create, string yaml)
        where TRequest : IMessage, new()
        where TResult : IMessage
    {
        var result = create(Yaml.Parse<TRequest>(yaml)).RunInPlace<TResult>();
        Assert.DoesNotMatch("\"(NaN|-?Infinity)\"", result.ToString());
        return result;
    }

    public static void Refuses(string path, Func<object> run) =>
        Assert.Contains(path, Assert.Throws<InvalidInputException>(run).Faults.Select(fault => fault.Path));

    public static void Finds(string code, IEnumerable<Finding> findings) => Assert.Contains(code, findings.Select(finding => finding.Code));

    /// <summary>A layer that weighs 8 kN/m³ under water, unless told otherwise.</summary>
    public static string Layer(string name, double thicknessM, string more, double weight = 17.81) =>
        $"{{name: {name}, thickness_m: {thicknessM}, unit_weight_kn_per_m3: {weight}, {more}}}";

    public static string Clay(string name, double thicknessM, double strengthKpa, double gain = 0) =>
        Layer(name, thicknessM, $"strength: {{undrained_strength_kpa: {strengthKpa}, undrained_strength_gain_kpa_per_m: {gain}}}");

    public static string Drowned(params string[] layers) => $"ground: {{water_table_depth_m: 0, layers: [{string.Join(", ", layers)}]}}";

    public static string Dry(params string[] layers) => $"ground: {{layers: [{string.Join(", ", layers)}]}}";
}
