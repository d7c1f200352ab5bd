using System.Text.RegularExpressions;

namespace Subsidence.Reports.Content;

/// <summary>Small helpers for filling tables from proto messages.</summary>
internal static partial class Cells
{
    /// <summary>An optional field: absent is blank, never zero.</summary>
    public static double? If(bool isGiven, double value) => isGiven ? value : null;

    /// <summary>An enum value in lower-case words, such as "not met".</summary>
    public static string Words(Enum value) => WordStart().Replace(value.ToString(), " $0").ToLowerInvariant();

    public static string YesNo(bool truth) => truth ? "yes" : "no";

    public static IEnumerable<int> Rows(int count) => Enumerable.Range(0, count);

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex WordStart();
}
