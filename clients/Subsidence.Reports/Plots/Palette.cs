namespace Subsidence.Reports.Plots;

/// <summary>Okabe and Ito's colours, which stay apart under colour blindness.</summary>
internal static class Palette
{
    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";
    public const string Green = "#009e73";
    public const string Orange = "#e69f00";
    public const string Purple = "#cc79a7";
    public const string Sky = "#56b4e9";
    public const string Ink = "#1c2530";
    public const string Grid = "#e3e7ec";

    private static readonly string[] Cycle = [Blue, Vermilion, Green, Orange, Purple, Sky];

    public static string At(int index) => Cycle[index % Cycle.Length];
}
