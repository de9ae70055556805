using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TestStation.Records.Migrations.Central
{
    /// <inheritdoc />
    public partial class Messages : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "FindingJson",
                table: "Violations",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ExplanationJson",
                table: "Shares",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "RemarksJson",
                table: "Outcomes",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "LabelJson",
                table: "Measurements",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ReasonJson",
                table: "Events",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "DetailJson",
                table: "Defects",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ExplanationJson",
                table: "Defects",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ExplanationJson",
                table: "Closings",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "CauseJson",
                table: "Attempts",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "LabelJson",
                table: "Attempts",
                type: "text",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "FindingJson",
                table: "Violations");

            migrationBuilder.DropColumn(
                name: "ExplanationJson",
                table: "Shares");

            migrationBuilder.DropColumn(
                name: "RemarksJson",
                table: "Outcomes");

            migrationBuilder.DropColumn(
                name: "LabelJson",
                table: "Measurements");

            migrationBuilder.DropColumn(
                name: "ReasonJson",
                table: "Events");

            migrationBuilder.DropColumn(
                name: "DetailJson",
                table: "Defects");

            migrationBuilder.DropColumn(
                name: "ExplanationJson",
                table: "Defects");

            migrationBuilder.DropColumn(
                name: "ExplanationJson",
                table: "Closings");

            migrationBuilder.DropColumn(
                name: "CauseJson",
                table: "Attempts");

            migrationBuilder.DropColumn(
                name: "LabelJson",
                table: "Attempts");
        }
    }
}
