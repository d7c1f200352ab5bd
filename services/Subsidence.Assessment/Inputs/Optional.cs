namespace Subsidence.Assessment.Inputs;

/// <summary>Carries a proto's optional field to and from a nullable number.</summary>
internal static class Optional
{
    public static double? If(this double value, bool given) => given ? value : null;

    /// <summary>Leaves the field absent for null.</summary>
    public static void Into(this double? value, Action<double> set)
    {
        if (value is double given)
        {
            set(given);
        }
    }
}
