using TestStation.Devices;

namespace TestStation.Simulator;

/// <summary>What a simulated supply says of itself, and the outputs that it has.</summary>
/// <param name="NoError">Its answer when its error queue is empty.</param>
/// <param name="HasOperationComplete">Whether it knows <c>*OPC?</c>.</param>
internal sealed record SupplyModel(
    string Identity,
    IReadOnlyList<ChannelRange> Outputs,
    string NoError,
    bool HasOperationComplete = true
);
