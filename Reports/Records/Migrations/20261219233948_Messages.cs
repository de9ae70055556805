using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TestStation.Records.Migrations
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
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ExplanationJson",
                table: "Shares",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "RemarksJson",
                table: "Outcomes",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "LabelJson",
                table: "Measurements",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ReasonJson",
                table: "Events",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "DetailJson",
                table: "Defects",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ExplanationJson",
                table: "Defects",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ExplanationJson",
                table: "Closings",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "CauseJson",
                table: "Attempts",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "LabelJson",
                table: "Attempts",
                type: "TEXT",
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
