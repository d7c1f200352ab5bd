namespace Subsidence.Foundations.Improvement;

internal static class Seawater
{
    /// <summary>kN/m³, as the coastal manual takes it.</summary>
    public const double UnitWeight = 10.1;
}
