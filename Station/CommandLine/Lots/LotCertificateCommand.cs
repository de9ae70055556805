namespace TestStation.Station;

internal sealed class LotCertificateCommand : PlainCommand
{
    private readonly Argument<string> name = CommonOptions.LotName();
    private readonly Option<string> customer = Text("--customer", "Who gets the lot.", "name", required: true);
    private readonly Option<string> order = Text("--order", "The customer's order number.");
    private readonly Option<string> by = CommonOptions.By();

    public LotCertificateCommand()
        : base("certificate", "Write the customer's one-page certificate for a lot that is closed and may ship.")
    {
        Takes(name, customer, order, by);
    }

    protected override int Run(CommandContext context)
    {
        var lot = context.Get(name);
        var actor = Actor.Local(context.Get(by));
        var certificate = context
            .Service<IssueCertificate>()
            .Run(lot, context.Require(customer), context.Get(order) ?? "", actor);
        var file = context.Service<LotQueries>().WriteCertificate(lot, certificate);

        var json = new
        {
            lot,
            certificate.Number,
            certificate.Customer,
            certificate.Order,
            certificate.IssuedBy,
            certificate.IssuedAt,
            file,
        };
        context.Terminal.Result(json, $"Certificate {certificate.Number} for {certificate.Customer}: {file}");
        return Exit.Done;
    }
}
