using System.Globalization;

namespace Subsidence.Core.Explanations;

/// <summary>Numbers for sentences, the same in every locale.</summary>
public static class Figure
{
    /// <summary>A value as the user wrote it.</summary>
    public static string Exact(double value) => value.ToString("g12", CultureInfo.InvariantCulture);

    /// <summary>A computed value to a few significant digits. Whole digits are never dropped.</summary>
    public static string Rounded(double value, int digits = 3)
    {
        double size = Math.Abs(value);
        if (size is < 1e-4 or >= 1e12 || !double.IsFinite(value))
        {
            return value == 0 ? "0" : value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
        }

        int decimals = Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return value.ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    /// <summary>A share as "12.5 %".</summary>
    public static string Percent(double share, int digits = 3) => $"{Rounded(100 * share, digits)} %";

    /// <summary>A moment on the clock, such as "2006.68".</summary>
    public static string Year(double year) => year.ToString("0.##", CultureInfo.InvariantCulture);
}
