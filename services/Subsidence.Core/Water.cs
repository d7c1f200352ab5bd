namespace Subsidence.Core;

public static class Water
{
    /// <summary>kN/m³: 1000 kg/m³ under standard gravity.</summary>
    public const double UnitWeight = 9.80665;
}
