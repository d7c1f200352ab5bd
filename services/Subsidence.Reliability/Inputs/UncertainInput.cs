using Subsidence.Core.Inputs;

namespace Subsidence.Reliability.Inputs;

/// <summary>A variable tied to its place in a request.</summary>
/// <param name="Path">As the user wrote it.</param>
/// <param name="WasLeftOut">The request had no value there, so it now holds the median.</param>
public sealed record UncertainInput(string Path, NumberField Field, Marginal Law, bool WasLeftOut);
