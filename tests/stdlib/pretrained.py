"""Two tiny untrained models, saved as a hub would deliver them."""


def save_models(folder):
    import transformers

    sizes = {"hidden_size": 8, "intermediate_size": 8, "num_hidden_layers": 1, "num_attention_heads": 1}
    config = transformers.ViTConfig(image_size=8, patch_size=4, id2label={0: "dark", 1: "light"}, **sizes)
    transformers.ViTForImageClassification(config).save_pretrained(folder / "classifier")
    transformers.ViTImageProcessor(size={"width": 8, "height": 8}).save_pretrained(folder / "classifier")

    config = transformers.Swin2SRConfig(image_size=8, embed_dim=8, depths=[1], num_heads=[1], window_size=4)
    transformers.Swin2SRForImageSuperResolution(config).save_pretrained(folder / "regressor")
    transformers.Swin2SRImageProcessor().save_pretrained(folder / "regressor")
