using Subsidence.Files.Lists;

namespace Subsidence.Files.Boreholes;

/// <summary>What one borehole found, from a table or from AGS.</summary>
/// <param name="Strata">Fields of layers, with <see cref="Strata.Top"/> and <see cref="Strata.Base"/> where the file gives depths.</param>
internal sealed record BoreholeLog(List<Record> Strata, FileNotes Notes)
{
    public IReadOnlyList<(double DepthM, double Blows)> Penetrations { get; init; } = [];

    public IReadOnlyList<Oedometer> Oedometers { get; init; } = [];

    /// <summary>The shallowest level at which water was met or came to rest.</summary>
    public (double DepthM, Place Place)? Water { get; init; }
}
