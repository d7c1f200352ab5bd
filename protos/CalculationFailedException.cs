namespace Subsidence.V1;

/// <summary>A valid request has no answer, as when a solver does not converge. Sending it again will not help.</summary>
public sealed class CalculationFailedException(string message) : Exception(message);
