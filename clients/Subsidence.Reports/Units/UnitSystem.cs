namespace Subsidence.Reports.Units;

/// <summary>The units that results are shown in. They never change a result.</summary>
public enum UnitSystem
{
    /// <summary>m, mm, kPa, kN.</summary>
    Si,

    /// <summary>m, cm, kgf/cm², tf.</summary>
    Metric,

    /// <summary>ft, in, ksf, kip.</summary>
    Us,
}
